# What the programs and the kit share. They see the library through its public header alone.
ifndef LIBCOMMON

# The programs build without these, and then refuse the files and options that need them.
LOADED_PACKAGES := libisal-dev zlib1g-dev libzstd-dev liblzma-dev libbz2-dev libutf8proc-dev
PACKAGES += libjansson-dev $(LOADED_PACKAGES)

PROGRAM_FLAGS := -Iproduction/include -Iproduction/programs -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
# To load one more shared library takes a twentieth of a fast search, so Jansson's archive is used
# where there is one. PROGRAM_LIBS=-ljansson links it dynamically.
PROGRAM_LIBS ?= $(or $(wildcard $(shell $(CC) -print-file-name=libjansson.a)),-ljansson) -ldl

LIBCOMMON := $(BUILD)/libcommon.a
LIBCOMMON_OBJECTS := $(call objects,$(wildcard production/programs/common/*.c))

$(LIBCOMMON_OBJECTS): LOCAL_FLAGS = $(PROGRAM_FLAGS)

$(LIBCOMMON): $(LIBCOMMON_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

endif
