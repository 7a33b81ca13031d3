// Stands in for the firmware: it reads key codes from standard input, and prints the commands
// that it would send. Every number that it shares with the screens comes from pump.h.
#include <stdio.h>

#include "pump.h"

int main(void)
{
    printf("#MN %d\n", PUMP_MAIN_SCREEN);
    for (int key; (key = getchar()) != EOF;) {
        if (key == PUMP_KEY_START || key == PUMP_KEY_STOP)
            printf("#BA %d,%d\n", PUMP_FLOW_BAR, key == PUMP_KEY_START ? PUMP_MOST_FLOW : 0);
    }
    return 0;
}
