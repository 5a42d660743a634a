# The portable kernels on aarch64, under qemu-user, against answers recorded here. See trials.c.

PACKAGES += gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user

AARCH64 := $(BUILD)/aarch64
PLAYBACK_SOURCES := tests/portability/trials.c tests/portability/playback.c \
                    tests/kit/compare/trial.c tests/kit/compare/probe.c tests/kit/compare/routes.c \
                    tests/kit/engines/ask_production.c tests/kit/protocol/answer.c

$(call objects,$(wildcard tests/portability/*.c)): LOCAL_FLAGS := $(LIBORACLE_FLAGS)

$(BUILD)/trials-record: $(call objects,tests/portability/trials.c tests/portability/record.c) \
                        $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) -Wl,--wrap=reference_prepare,--wrap=reference_ask -o $@

$(BUILD)/trials-playback: $(call objects,$(PLAYBACK_SOURCES)) $(call kit_objects,generator) $(LIBAREX)
	$(LINK) $^ -static -o $@

.PHONY: test-aarch64

test-aarch64: $(BUILD)/trials-record ## run differential tests on aarch64, under qemu-user
	$(MAKE) BUILD=$(AARCH64) CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar SANITIZE= \
	    $(AARCH64)/trials-playback
	$(BUILD)/trials-record > $(AARCH64)/answers
	qemu-aarch64 $(AARCH64)/trials-playback < $(AARCH64)/answers
