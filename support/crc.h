#pragma once

#include "support/bytes.h"

// CRC-16/XMODEM (polynomial 0x1021, not reflected). Start with 0; pass a result on to continue.
uint16_t crc16(uint16_t crc, ByteView data);
