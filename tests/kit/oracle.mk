# liboracle: one way to put a question to either engine, in C or in the line protocol's JSON.
# Compile with $(LIBORACLE_FLAGS); link $(LIBORACLE), then $(LIBORACLE_LIBS).

PACKAGES += libjansson-dev libutf8proc-dev

LIBORACLE := $(BUILD)/liboracle.a
LIBORACLE_OBJECTS := $(call objects,$(wildcard $(addprefix tests/kit/,protocol/*.c engines/*.c judge/*.c)))
LIBORACLE_FLAGS := -Itests/kit -Iproduction/include -D_POSIX_C_SOURCE=200809L
LIBORACLE_LIBS = $(LIBAREX) $(LIBREFERENCE) $(LIBREFERENCE_LIBS) -ljansson -lutf8proc

$(LIBORACLE_OBJECTS): LOCAL_FLAGS := $(LIBORACLE_FLAGS) -Ireference/include

# It depends on the engines so that whatever links it builds them, and relinks when they change.
$(LIBORACLE): $(LIBORACLE_OBJECTS) $(LIBAREX) $(LIBREFERENCE)
	rm -f $@
	$(AR) rcs $@ $(LIBORACLE_OBJECTS)
