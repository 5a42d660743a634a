# libreference: the matcher that says what the right answer is.
# Compile with -Ireference/include, and link $(LIBREFERENCE). It is installed as libarex-reference,
# which shows only what arex_reference.h declares.

LIBREFERENCE := $(BUILD)/libreference.a
LIBREFERENCE_SOURCES := $(filter-out reference/proof/%,$(wildcard reference/*.c reference/*/*.c))
LIBREFERENCE_OBJECTS := $(call objects,$(LIBREFERENCE_SOURCES))

$(BUILD)/obj/reference/%.o: LOCAL_FLAGS := -Ireference -Ireference/include -fPIC -fvisibility=hidden

$(LIBREFERENCE): $(LIBREFERENCE_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

LIBAREX_REFERENCE := $(BUILD)/libarex-reference.a

$(LIBAREX_REFERENCE): $(LIBREFERENCE_OBJECTS)
	$(call joined_archive,arex_ref_*)

# ---- The proof: specs/internals/proof.md. PROVE='matcher.c' passes arguments to each script. ----

PACKAGES += frama-c-base why3 z3

.PHONY: prove prove-smoke prove-mutants proved-share eva

prove: | $(AFTER_SETUP) ## prove the reference's core with Frama-C
	$(PYTHON) -B reference/proof/prove.py $(PROVE)

prove-smoke: | $(AFTER_SETUP) ## look for vacuous contracts in the proof
	$(PYTHON) -B reference/proof/smoke.py $(PROVE)

prove-mutants: | $(AFTER_SETUP) ## plant faults, and see that the proof rejects each
	$(PYTHON) -B reference/proof/mutants.py $(PROVE)

proved-share: | $(AFTER_SETUP) ## count the lines that one request runs, and how many are proved
	$(PYTHON) -B reference/proof/share.py

eva: | $(AFTER_SETUP) ## run the whole reference through Frama-C's Eva
	reference/proof/eva
