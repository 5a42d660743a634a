# libreference: the matcher that says what the right answer is.
# Compile with -Ireference; link $(LIBREFERENCE), then $(LIBREFERENCE_LIBS).

PACKAGES += libicu-dev

LIBREFERENCE := $(BUILD)/libreference.a
LIBREFERENCE_LIBS := -licuuc
LIBREFERENCE_SOURCES := $(filter-out reference/proof/%,$(wildcard reference/*.c reference/*/*.c))
LIBREFERENCE_OBJECTS := $(call objects,$(LIBREFERENCE_SOURCES))

$(LIBREFERENCE_OBJECTS): LOCAL_FLAGS := -Ireference

$(LIBREFERENCE): $(LIBREFERENCE_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^
