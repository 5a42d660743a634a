# Each folder's build.mk adds its programs, packages and checks to the lists below.
# `make help` lists the targets, and V=1 shows the commands.

BUILD ?= build
CFLAGS ?= -O2 -g
# Debian's own interpreter is the one that sees Debian's Python packages.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wvla
SANITIZE_FLAGS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer)
COMPILE = $(CC) -std=c11 $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZE_FLAGS) $(LOCAL_FLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(SANITIZE_FLAGS) $(LDFLAGS)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

PROGRAMS :=
PACKAGES := gcc make libc6-dev python3
# The targets that `make test` runs, as built and again under ASan and UBSan.
CHECKS :=
SANITIZED_CHECKS :=
# Under the sanitizers these are too slow for `make test`, so .ci/run has a stage for them.
SLOW_SANITIZED_CHECKS :=

ifneq ($(V),1)
.SILENT:
MAKEFLAGS += --no-print-directory
# On a terminal, one line names the file that is being compiled.
progress = $(if $(MAKE_TERMOUT),printf '%s\033[K\r' '$(1)')
endif

# In `make -j setup test`, nothing may start before the packages are in.
AFTER_SETUP := $(filter setup,$(MAKECMDGOALS))

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all setup clean help

include production/library/build.mk
include $(wildcard reference/build.mk production/programs/*/build.mk production/python/build.mk production/web/build.mk \
                   tests/kit/build.mk)
include $(filter-out tests/kit/%,$(wildcard fuzz/build.mk tests/*/build.mk tests/unit.mk .ci/lint.mk))
include production/install.mk tests/checks.mk

all: $(PROGRAMS) ## build every program

setup: ## install the Debian packages that are missing
	@.ci/install-packages $(sort $(PACKAGES))

clean: ## remove what was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | expand -t 20

$(BUILD)/obj/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(if $(TIDY),$(TIDY) --quiet $< -- -std=c11 -fno-caret-diagnostics $(CPPFLAGS) $(LOCAL_FLAGS))
	$(call progress,compiling $<)
	$(COMPILE) -c $< -o $@
	$(call progress,)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
