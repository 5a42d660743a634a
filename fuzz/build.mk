# The case generator, which needs libc alone, and the comparison of the engines.

LIBGENERATOR := $(BUILD)/libgenerator.a
LIBGENERATOR_OBJECTS := $(call objects,$(wildcard fuzz/generator/*.c))
LIBCOMPARE := $(BUILD)/libcompare.a
LIBCOMPARE_OBJECTS := $(call objects,$(wildcard fuzz/compare/*.c))

# What a program that compares the engines depends on, in the order for the linker.
COMPARE_ARCHIVES := $(LIBCOMPARE) $(LIBGENERATOR) $(LIBORACLE)

$(LIBGENERATOR_OBJECTS) $(LIBCOMPARE_OBJECTS): LOCAL_FLAGS := $(LIBORACLE_FLAGS)

$(LIBGENERATOR): $(LIBGENERATOR_OBJECTS)
$(LIBCOMPARE): $(LIBCOMPARE_OBJECTS)
$(LIBGENERATOR) $(LIBCOMPARE):
	rm -f $@
	$(AR) rcs $@ $^
