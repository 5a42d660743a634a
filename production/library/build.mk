# libarex. Every folder here is a stage of the library.

PACKAGES += unicode-data
UNICODE_DATA ?= /usr/share/unicode
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)

LIBAREX := $(BUILD)/libarex.a
LIBAREX_SOURCES := $(wildcard production/library/*/*.c)
LIBAREX_OBJECTS := $(call objects,$(LIBAREX_SOURCES)) $(BUILD)/obj/production/unicode_tables.o

$(LIBAREX_OBJECTS): LOCAL_FLAGS := -Iproduction/library -Iproduction/include -fPIC -fvisibility=hidden

$(BUILD)/generated/unicode_tables.c: production/library/unicode/generate_tables.py | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(PYTHON) $< $(UNICODE_DATA) > $@

$(BUILD)/obj/production/unicode_tables.o: $(BUILD)/generated/unicode_tables.c
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

# Hidden visibility does nothing for an archive. Joined into one object, the library can have its
# internal names made local, so that they cannot clash with a program's.
$(LIBAREX): $(LIBAREX_OBJECTS)
	$(CC) -r -nostdlib $^ -o $(BUILD)/obj/libarex.o
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/libarex.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/obj/libarex.o
