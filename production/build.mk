# libarex. Every folder here but include/ and programs/ is a stage of the library.

PACKAGES += unicode-data
UNICODE_DATA ?= /usr/share/unicode

LIBAREX := $(BUILD)/libarex.a
LIBAREX_SOURCES := $(filter-out production/programs/%,$(wildcard production/*/*.c))
LIBAREX_OBJECTS := $(call objects,$(LIBAREX_SOURCES)) $(BUILD)/obj/production/unicode_tables.o

$(LIBAREX_OBJECTS): LOCAL_FLAGS := -Iproduction -Iproduction/include -fPIC -fvisibility=hidden

$(BUILD)/generated/unicode_tables.c: production/unicode/generate_tables.py | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(PYTHON) $< $(UNICODE_DATA) > $@

$(BUILD)/obj/production/unicode_tables.o: $(BUILD)/generated/unicode_tables.c
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(LIBAREX): $(LIBAREX_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^
