/* Tests a home-made ST7032 driver on the virtual panel.
 * cc test_driver.c $(pkg-config --cflags --libs lcdpack) -o test_driver && ./test_driver */
#include <lcdpack/lcdpack.h>

#include <stdio.h>

/* The driver reaches its hardware through three functions, which here lead to the model. */
static lcdp_sim *sim;

static void delay_us(uint32_t microseconds)
{
    lcdp_sim_wait(sim, microseconds);
}

static void command(uint8_t byte)
{
    lcdp_sim_command(sim, byte);
    delay_us(27);
}

static void data(uint8_t byte)
{
    lcdp_sim_data(sim, byte);
    delay_us(27);
}

static void driver_start(void)
{
    static const uint8_t power_up[] = {0x38, 0x39, 0x14, 0x70, 0x56, 0x6C};
    delay_us(40000);
    for (size_t i = 0; i < sizeof power_up; i++)
        command(power_up[i]);
    delay_us(200000);
    command(0x38);
    command(0x0C);
}

static void driver_show_glyph(const uint8_t rows[8])
{
    command(0x40);
    for (int row = 0; row < 8; row++)
        data(rows[row]);
    command(0x80);
    data(0);
}

int main(void)
{
    sim = lcdp_sim_new(&(lcdp_panel){.chip = &lcdp_st7032,
                                     .width = 8,
                                     .height = 2,
                                     .slots = 8,
                                     .supply_mv = 3300,
                                     .bus = LCDP_BUS_I2C,
                                     .clock_hz = 400000});
    if (!sim)
        return 1;
    driver_start();
    driver_show_glyph((const uint8_t[8]){0x10});
    lcdp_sim_finish(sim);

    size_t findings = 0;
    for (const lcdp_finding *found; (found = lcdp_sim_finding(sim, findings)); findings++)
        printf("%s [%s]\n", found->text, found->rule);
    bool passed = !findings && lcdp_sim_pixel(sim, 0, 0) == LCDP_BLACK;
    puts(passed ? "the driver is sound" : "the driver is faulty");
    lcdp_sim_free(sim);
    return !passed;
}
