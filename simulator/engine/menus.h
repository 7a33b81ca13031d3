// The mono displays' pop-up menus, opened by a command or by a key.
#pragma once

#include "simulator/engine/keys.h"

typedef struct {
    bool is_open;
    Rect rect;
    int angle, item_height, item_count;
    int marked; // from 1; 0: none
    Cutout background;
    uint64_t key;          // the touch area that opened it or has asked to, or 0
    bool is_opening_touch; // the finger that opened it is still down
} Menu;

// Forgets the menu, and leaves the screen as it is.
void menu_free(Menu *menu);
// `item` counts from 1.
Rect menu_item_rect(const Menu *menu, int item);
void menu_key_pressed(Display *display, TouchArea *area);
bool menu_awaits_finger(const Display *display);
// False if no menu takes the touch.
bool menu_handle_finger(Display *display, TouchAction action, Point point);
