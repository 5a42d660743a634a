# Other compilers, C libraries and processors.

# ---- The portable kernels on aarch64, against the reference. ----

PACKAGES += gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user

AARCH64 := $(BUILD)/aarch64
TRIALS_SOURCES := tests/portability/trials.c $(addprefix production/programs/common/,bytes.c message.c utf8.c) \
    $(addprefix $(KIT)/,compare/trial.c compare/probe.c compare/routes.c judge/judge.c \
                        engines/ask_production.c engines/ask_reference.c protocol/answer.c protocol/profile.c)

$(call objects,$(wildcard tests/portability/*.c)): LOCAL_FLAGS := $(LIBORACLE_FLAGS)

$(BUILD)/trials: $(call objects,$(TRIALS_SOURCES)) $(call kit_objects,generator) $(LIBAREX) $(LIBREFERENCE)
	$(LINK) $^ -static -o $@

.PHONY: test-aarch64

test-aarch64: | $(AFTER_SETUP) ## run differential tests on aarch64, under qemu-user
	$(MAKE) BUILD=$(AARCH64) CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar SANITIZE= $(AARCH64)/trials
	qemu-aarch64 $(AARCH64)/trials

# ---- libarex and arex, built by each toolchain and run ----

PACKAGES += gcc-11 clang musl-tools gcc-i686-linux-gnu libc6-dev-i386-cross

TOOLCHAINS := $(addprefix toolchain-,gcc-11 clang lto musl i686)
HOST_JANSSON = $(shell $(CC) -print-file-name=libjansson.a)
I386_JANSSON := $(BUILD)/jansson-i386

toolchain-gcc-11: COMPILER := gcc-11
toolchain-clang: COMPILER := clang
toolchain-lto: COMPILER := gcc -flto=auto
toolchain-lto: SETTINGS := CC=gcc CFLAGS='-O2 -flto=auto -ffat-lto-objects'
toolchain-musl: COMPILER := musl-gcc
toolchain-musl: SETTINGS = CPPFLAGS='-idirafter /usr/include' \
                           PROGRAM_LIBS='$(HOST_JANSSON) tests/portability/musl_fortify.c'
toolchain-i686: COMPILER := i686-linux-gnu-gcc
toolchain-i686: SETTINGS := CPPFLAGS=-I$(I386_JANSSON)/usr/include \
                            PROGRAM_LIBS=$(I386_JANSSON)/usr/lib/i386-linux-gnu/libjansson.a
# Without the path, the cross loader may pick up the host's 32-bit libc, and threads then hang.
toolchain-i686: EMULATOR := qemu-i386 -L /usr/i686-linux-gnu -E LD_LIBRARY_PATH=/usr/i686-linux-gnu/lib
toolchain-i686: | $(I386_JANSSON)

$(I386_JANSSON): | $(AFTER_SETUP)
	tests/portability/unpack-package i386 libjansson-dev $@

.PHONY: test-toolchains $(TOOLCHAINS)

test-toolchains: $(TOOLCHAINS) ## build and search with GCC 11, Clang, LTO, musl and 32-bit x86

$(TOOLCHAINS): toolchain-%: $(AREX)
	$(MAKE) BUILD=$(BUILD)/$@ CC='$(COMPILER)' CFLAGS='-O2 -Werror' SANITIZE= $(SETTINGS) core
	tests/portability/check-toolchain $(BUILD)/$@ $(AREX) '$(COMPILER)' '$(EMULATOR)'
