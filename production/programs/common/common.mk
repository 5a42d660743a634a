# What the programs share; the build.mk of each includes this.
# They see the library through its public header alone.

PACKAGES += libjansson-dev

PROGRAM_FLAGS := -Iproduction/include -Iproduction/programs -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
# To load one more shared library takes a twentieth of a fast search, so Jansson's archive is used
# where there is one. PROGRAM_LIBS=-ljansson links it dynamically.
PROGRAM_LIBS ?= $(or $(wildcard $(shell $(CC) -print-file-name=libjansson.a)),-ljansson)
PROGRAM_COMMON_OBJECTS := $(call objects,$(wildcard production/programs/common/*.c))

$(PROGRAM_COMMON_OBJECTS): LOCAL_FLAGS = $(PROGRAM_FLAGS)
