# arex-tool: patterns as languages.

include production/programs/common/common.mk

AREX_TOOL := $(BUILD)/arex-tool
AREX_TOOL_OBJECTS := $(call objects,$(wildcard production/programs/arex-tool/*.c))
PROGRAMS += $(AREX_TOOL)

$(AREX_TOOL_OBJECTS): LOCAL_FLAGS = $(PROGRAM_FLAGS)

$(AREX_TOOL): $(AREX_TOOL_OBJECTS) $(LIBCOMMON) $(LIBAREX)
	$(LINK) $^ $(PROGRAM_LIBS) -o $@
