// Stands in for the firmware. samples/field_update shows how to send the array to the display.
#include <stdio.h>

#include "charger.h"

int main(void)
{
    printf("Revision %d for the %s: %lu bytes, CRC $%04X\n", CHARGER_REVISION, CHARGER_KMCC_DISPLAY,
           charger_image_size, charger_image_crc);
    printf("#MN %d\n", CHARGER_CHARGING_SCREEN);
    return 0;
}
