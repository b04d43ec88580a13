static lcdp_bridge bridge;

static void reply(void * /* context */, const uint8_t *bytes, size_t count)
{
    Serial.write(bytes, count);
}

static void configure(void * /* context */, uint32_t clockHz, uint8_t address)
{
    port.setClock(clockHz);
    port.setAddress(address);
}

void setup()
{
    Serial.begin(115200);
    bridge.out = port.begin(100000);
    bridge.chip = chip;
    bridge.bus = bus;
    bridge.reply = reply;
    bridge.configure = configure;
    lcdp_bridge_start(&bridge);
}

void loop()
{
    while (Serial.available())
        lcdp_bridge_receive(&bridge, Serial.read());
}
