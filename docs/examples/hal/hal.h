/* What this example needs of a vendor's library. Most have these under names of their own. */
#ifndef HAL_H
#define HAL_H

#include <stdbool.h>
#include <stdint.h>

/* Like many, it takes the address shifted left. False if a byte is not acknowledged. */
bool hal_i2c_transmit(uint8_t shifted_address, const uint8_t *bytes, uint16_t count);
void hal_delay_us(uint32_t microseconds);

/* The application's part. */
void display_show(int degrees);

#endif
