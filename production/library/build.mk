# libarex. Every folder here is a stage of the library.

OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)

LIBAREX := $(BUILD)/libarex.a
LIBAREX_SOURCES := $(wildcard production/library/*/*.c)
LIBAREX_OBJECTS := $(call objects,$(LIBAREX_SOURCES))

$(LIBAREX_OBJECTS): LOCAL_FLAGS := -Iproduction/library -Iproduction/include -fPIC -fvisibility=hidden -Wfloat-equal

# Hidden visibility does nothing for an archive. Joined into one object, the library can have its
# internal names made local, so that they cannot clash with a program's. That object must be machine
# code even under link-time optimisation, which GCC has to be told. Names that start with __ are the
# compiler's, such as the thunks of 32-bit x86, and must stay shared with the program.
MACHINE_CODE = $(shell $(CC) -Werror -flinker-output=nolto-rel --version >/dev/null 2>&1 && \
                       echo -flinker-output=nolto-rel)
join_library = $(CC) $(filter -flto% -O% -m%,$(CFLAGS)) $(MACHINE_CODE) -r -nostdlib $^ -o $(1) && \
               $(OBJCOPY) --wildcard $(patsubst %,--keep-global-symbol='%',$(or $(2),arex_*) __*) $(1)

# $(call joined_archive,NAMES) makes an archive that shows only the names that match NAMES.
JOINED = $(BUILD)/obj/$(basename $(@F)).o
joined_archive = $(call join_library,$(JOINED),$(1)) && rm -f $@ && $(AR) rcs $@ $(JOINED)

$(LIBAREX): $(LIBAREX_OBJECTS)
	$(call joined_archive,arex_*)
