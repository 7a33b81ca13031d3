# The test stands in for the kernel.
target_link_options(bus_test PRIVATE LINKER:--wrap=ioctl,--wrap=read,--wrap=write,--wrap=nanosleep)
