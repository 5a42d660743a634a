# The promises of specs/internals/source.md: what a release offered or stored keeps working.

CHECKS += test-compatibility

$(call objects,$(wildcard tests/compatibility/*/*.c)): LOCAL_FLAGS := -Iproduction/include

.PHONY: test-compatibility

test-compatibility: all ## hold today's build to what each release offered and stored
	AREX_BUILD=$(BUILD) $(PYTEST) tests/compatibility
