cmake_minimum_required(VERSION 3.20)
project(screens C)

find_package(lcdpack REQUIRED)

add_library(screens STATIC screens.c)
lcdpack_add_assets(screens lcdpack.ini RUNTIME)
