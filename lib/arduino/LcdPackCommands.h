// The names that sketches give to the ST7032's commands and their bits, for command().
#ifndef LCDPACK_ARDUINO_COMMANDS_H
#define LCDPACK_ARDUINO_COMMANDS_H

// Where LiquidCrystal.h is included first, its macros serve.
#ifndef LCD_CLEARDISPLAY
// clang-format off
enum {
    LCD_CLEARDISPLAY = 0x01,
    LCD_RETURNHOME = 0x02,
    LCD_ENTRYMODESET = 0x04,   LCD_ENTRYLEFT = 2, LCD_ENTRYRIGHT = 0,
                               LCD_ENTRYSHIFTINCREMENT = 1, LCD_ENTRYSHIFTDECREMENT = 0,
    LCD_DISPLAYCONTROL = 0x08, LCD_DISPLAYON = 4, LCD_DISPLAYOFF = 0,
                               LCD_CURSORON = 2, LCD_CURSOROFF = 0, LCD_BLINKON = 1, LCD_BLINKOFF = 0,
    LCD_CURSORSHIFT = 0x10,    LCD_DISPLAYMOVE = 8, LCD_CURSORMOVE = 0,
                               LCD_MOVERIGHT = 4, LCD_MOVELEFT = 0,
    LCD_FUNCTIONSET = 0x20,    LCD_8BITMODE = 0x10, LCD_4BITMODE = 0, LCD_2LINE = 8, LCD_1LINE = 0,
                               LCD_5x10DOTS = 4, LCD_5x8DOTS = 0,
    LCD_SETCGRAMADDR = 0x40,
    LCD_SETDDRAMADDR = 0x80
};
#endif

// After a function set with LCD_EX_INSTRUCTION, these replace the shifts and the CGRAM's addresses.
#ifndef LCD_EX_INSTRUCTION
enum {
    LCD_EX_INSTRUCTION = 1,
    LCD_EX_SETBIASOSC = 0x10,       LCD_BIAS_1_4 = 8, LCD_BIAS_1_5 = 0,
                                    LCD_OSC_122HZ = 0, LCD_OSC_131HZ, LCD_OSC_144HZ, LCD_OSC_161HZ,
                                    LCD_OSC_183HZ, LCD_OSC_221HZ, LCD_OSC_274HZ, LCD_OSC_347HZ,
    LCD_EX_SETICONRAMADDR = 0x40,
    LCD_EX_POWICONCONTRASTH = 0x50, LCD_ICON_ON = 8, LCD_ICON_OFF = 0,
                                    LCD_BOOST_ON = 4, LCD_BOOST_OFF = 0,
    LCD_EX_FOLLOWERCONTROL = 0x60,  LCD_FOLLOWER_ON = 8, LCD_FOLLOWER_OFF = 0,
                                    LCD_RAB_1_00 = 0, LCD_RAB_1_25, LCD_RAB_1_50, LCD_RAB_1_80,
                                    LCD_RAB_2_00, LCD_RAB_2_50, LCD_RAB_3_00, LCD_RAB_3_75,
    LCD_EX_CONTRASTSETL = 0x70,
    ST7032_I2C_DEFAULT_ADDR = 0x3E
};
// clang-format on
#endif

#endif
