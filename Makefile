# Each folder's build.mk adds its programs, packages and checks to the lists below.
# `make help` lists the targets.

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
CHECKS :=

# In `make -j setup test`, nothing may start before the packages are in.
AFTER_SETUP := $(filter setup,$(MAKECMDGOALS))

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all setup test clean help

include production/library/build.mk
include $(wildcard reference/build.mk production/programs/*/build.mk tests/kit/build.mk)
include $(filter-out tests/kit/%,$(wildcard fuzz/build.mk tests/*/build.mk tests/unit.mk .ci/lint.mk))
include production/install.mk

all: $(PROGRAMS) ## build every program

test: $(CHECKS) ## run the tests

setup: ## install the Debian packages that are missing
	@.ci/install-packages $(sort $(PACKAGES))

clean: ## remove what was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | expand -t 20

$(BUILD)/obj/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(if $(TIDY),$(TIDY) --quiet $< -- -std=c11 -fno-caret-diagnostics $(CPPFLAGS) $(LOCAL_FLAGS))
	$(COMPILE) -c $< -o $@

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
