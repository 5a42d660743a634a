# Installation from the tarball and from a clone, each into an empty prefix. That builds
# everything twice more, so it is a stage of .ci/run, and `make test` checks only the links.

PACKAGES += g++ git pkgconf groff-base rustc
CHECKS += test-links

.PHONY: test-install test-links

test-links: | $(AFTER_SETUP) ## check that the manual's links lead somewhere
	$(PYTEST) tests/install -k test_links_in_the_source

test-install: | $(AFTER_SETUP) ## install from the tarball and from a clone, and use the result
	$(PYTEST) tests/install
