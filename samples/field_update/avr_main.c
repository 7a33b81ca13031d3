// For an ATmega328P with the display on its UART. The image stays in program memory, and the LED
// on PB5 lights when the display holds it. This is compiled by the tests, but has never been run.
#include "field_update.h"

#ifdef __AVR__
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <util/delay.h>

enum { POLL_US = 20, POLLS_PER_MS = 1000 / POLL_US, DISPLAY_START_MS = 1000 };

extern const unsigned char screens_image[] PROGMEM;
extern const unsigned long screens_image_size;

static bool uart_send(void *context, const uint8_t *bytes, uint16_t size)
{
    (void)context;
    while (size--) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *bytes++;
    }
    return true;
}

static int uart_receive(void *context, uint16_t timeout_ms)
{
    (void)context;
    for (uint32_t polls = (uint32_t)timeout_ms * POLLS_PER_MS; bit_is_clear(UCSR0A, RXC0);
         polls--) {
        if (polls == 0)
            return RECEIVED_NOTHING;
        _delay_us(POLL_US);
    }
    return UDR0;
}

static void delay(void *context, uint16_t milliseconds)
{
    (void)context;
    while (milliseconds--)
        _delay_ms(1);
}

static uint8_t read_program_memory(void *context, uint32_t offset)
{
    (void)context;
    return pgm_read_byte(screens_image + offset);
}

int main(void)
{
    UBRR0 = (F_CPU + 4UL * BAUD) / (8UL * BAUD) - 1;
    UCSR0A = _BV(U2X0);
    UCSR0B = _BV(RXEN0) | _BV(TXEN0);
    DDRB = _BV(PB5);
    delay(0, DISPLAY_START_MS);

    Link link = {.send = uart_send, .receive = uart_receive, .delay = delay};
    Stream image = {.size = screens_image_size, .read = read_program_memory};
    FieldUpdateResult result = field_update(&link, &image, WIDTH, HEIGHT, false);
    if (result == FIELD_UPDATE_VERIFIED || result == FIELD_UPDATE_NOT_NEEDED)
        PORTB = _BV(PB5);
    for (;;)
        continue; // the product's own work
}
#endif
