# arex-seq: patterns in FASTA and FASTQ.

include production/programs/common/common.mk

AREX_SEQ := $(BUILD)/arex-seq
AREX_SEQ_OBJECTS := $(call objects,$(wildcard production/programs/arex-seq/*.c))
PROGRAMS += $(AREX_SEQ)

$(AREX_SEQ_OBJECTS): LOCAL_FLAGS = $(PROGRAM_FLAGS) -pthread

$(AREX_SEQ): $(AREX_SEQ_OBJECTS) $(LIBCOMMON) $(LIBAREX)
	$(LINK) -pthread $^ $(PROGRAM_LIBS) -o $@
