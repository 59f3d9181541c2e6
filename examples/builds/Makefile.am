AM_YFLAGS = -d
bin_PROGRAMS = sum
sum_SOURCES = sum.y
