#pragma once

#include "support/bytes.h"

enum { CRC16_SIZE = 2 };

// CRC-16/XMODEM (polynomial 0x1021, not reflected). Start with 0; pass a result on to continue.
uint16_t crc16(uint16_t crc, ByteView data);
// The same as crc16(crc, data), from crc16(0, data) and the data's size alone.
uint16_t crc16_join(uint16_t crc, uint16_t data_crc, size_t data_size);
