# make update builds the sample for this computer, and make update.elf for an ATmega328P.
# In another folder, use make -f PATH/Makefile. docs/uploading.md describes the sample.
HERE := $(dir $(lastword $(MAKEFILE_LIST)))
KMCC ?= kmcc
# The folder that holds uploader/core/.
KMCC_SOURCE ?= $(HERE)../..
SCREENS ?= $(HERE)screens.kmc
WIDTH ?= 240
HEIGHT ?= 128
CFLAGS ?= -Wall -Wextra

SOURCES = $(HERE)field_update.c $(wildcard $(KMCC_SOURCE)/uploader/core/*.c) screens.c
HEADERS = $(HERE)field_update.h $(wildcard $(KMCC_SOURCE)/uploader/core/*.h)

update: $(HERE)host_main.c $(SOURCES) $(HEADERS)
	$(CC) $(CFLAGS) -I$(KMCC_SOURCE) -o $@ $(filter %.c,$^)

update.elf: $(HERE)avr_main.c $(SOURCES) $(HEADERS)
	avr-gcc $(CFLAGS) -std=gnu11 -Os -mmcu=atmega328p -mcall-prologues -ffunction-sections \
	    -Wl,--gc-sections -DF_CPU=14745600UL -DBAUD=115200 -DWIDTH=$(WIDTH) -DHEIGHT=$(HEIGHT) \
	    '-DSCREENS_IMAGE_ATTRIBUTE=__attribute__((__progmem__))' \
	    -I$(KMCC_SOURCE) -o $@ $(filter %.c,$^)

screens.c: $(SCREENS)
	$(KMCC) $(SCREENS) -o screens.img --c-array $@ --prefix screens

clean:
	rm -f update update.elf screens.c screens.img

.PHONY: clean
