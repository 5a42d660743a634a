# arex, the approximate grep.

include production/programs/common/common.mk

AREX := $(BUILD)/arex
AREX_OBJECTS := $(call objects,$(wildcard production/programs/arex/*.c))
PROGRAMS += $(AREX)

$(AREX_OBJECTS): LOCAL_FLAGS = $(PROGRAM_FLAGS) -pthread

$(AREX): $(AREX_OBJECTS) $(LIBCOMMON) $(LIBAREX)
	$(LINK) -pthread $^ $(PROGRAM_LIBS) -o $@
