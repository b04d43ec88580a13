/* Tests a home-made ST7032 driver on the virtual panel.
 * cc test_driver.c $(pkg-config --cflags --libs lcdpack) -o test_driver && ./test_driver */
#include <lcdpack/lcdpack.h>

#include <stdio.h>

/* The driver reaches its hardware through two functions, which here lead to the model. */
static lcdp_sim *sim;

static void delay_us(uint32_t microseconds)
{
    lcdp_sim_wait(sim, microseconds);
}

static void i2c_write(const uint8_t *bytes, size_t count)
{
    lcdp_sim_i2c(sim, bytes, count);
}

static void driver_show_glyph(void)
{
    static const uint8_t power_up[] = {0x00, 0x38, 0x39, 0x14, 0x70, 0x56, 0x6C};
    static const uint8_t pattern[] = {0x80, 0x38, 0x80, 0x40, 0x40, 0x10, 0, 0, 0, 0, 0, 0, 0};
    static const uint8_t show[] = {0x80, 0x0C, 0x80, 0x80, 0x40, 0};
    delay_us(40000);
    i2c_write(power_up, sizeof power_up);
    delay_us(200000);
    i2c_write(pattern, sizeof pattern);
    i2c_write(show, sizeof show);
}

int main(void)
{
    sim = lcdp_sim_new(&(lcdp_panel){.chip = &lcdp_st7032,
                                     .width = 8,
                                     .height = 2,
                                     .slots = 8,
                                     .supply_mv = 3300,
                                     .bus = LCDP_BUS_I2C,
                                     .clock_hz = 100000});
    if (!sim)
        return 1;
    driver_show_glyph();
    lcdp_sim_finish(sim);

    size_t findings = 0;
    for (const lcdp_finding *found; (found = lcdp_sim_finding(sim, findings)); findings++)
        printf("%s [%s]\n", found->text, found->rule);
    bool passed = !findings && lcdp_sim_pixel(sim, 0, 0) == LCDP_BLACK;
    puts(passed ? "the driver is sound" : "the driver is faulty");
    lcdp_sim_free(sim);
    return !passed;
}
