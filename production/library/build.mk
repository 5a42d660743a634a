# libarex. Every folder here is a stage of the library.

OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)

LIBAREX := $(BUILD)/libarex.a
LIBAREX_SOURCES := $(wildcard production/library/*/*.c)
LIBAREX_OBJECTS := $(call objects,$(LIBAREX_SOURCES))

$(LIBAREX_OBJECTS): LOCAL_FLAGS := -Iproduction/library -Iproduction/include -fPIC -fvisibility=hidden

# Hidden visibility does nothing for an archive. Joined into one object, the library can have its
# internal names made local, so that they cannot clash with a program's.
$(LIBAREX): $(LIBAREX_OBJECTS)
	$(CC) -r -nostdlib $^ -o $(BUILD)/obj/libarex.o
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/libarex.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/obj/libarex.o
