# A battery charger whose firmware carries its screens. Where kmcc is not on the PATH:
#   cmake -B build -DCMAKE_PREFIX_PATH=KMCC_PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.20)
project(charger VERSION 1.3 LANGUAGES C)

find_package(kmcc 0.1 REQUIRED)
kmcc_add_image(screens
    SOURCE screens/charger.kmc
    OUTPUT charger.df
    HEADER charger.h
    C_ARRAY charger_image.c
    DEFINITIONS REVISION=${PROJECT_VERSION_MINOR}
    OPTIONS -Werror)

add_executable(firmware firmware.c)
target_link_libraries(firmware PRIVATE screens)
