# A pump controller whose screens are built with its firmware. `make` builds both in build/.
KMCC ?= kmcc
CFLAGS ?= -O2 -Wall -Wextra

all: build/firmware build/pump.eep

# The image, with the header as a by-product. build/pump.d lists what kmcc read.
build/pump.eep: screens/pump.kmc $(if $(wildcard build/pump.h),,FORCE) | build
	$(KMCC) $< -o $@ -Werror -MD --header build/pump.h --map build/pump.map

# kmcc leaves an unchanged header alone, so a new picture does not recompile the firmware.
build/pump.h: build/pump.eep ;

build/firmware: firmware.c build/pump.h
	$(CC) $(CFLAGS) -Ibuild $< -o $@

build:
	mkdir $@

clean:
	rm -rf build

.PHONY: all clean FORCE
-include build/pump.d
