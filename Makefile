# A thin front for CMake. `make help` lists the goals.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

.PHONY: all demo flash test lint format bench record pictures coverage mutants fuzz install \
	package clean help

all: ## build the library, the commands and the firmware, with what is installed
	@scripts/setup.sh --check build
	@scripts/build.sh build $(JOBS)

demo: ## install what is missing, build, and run the alarm clock on an emulated board
	@scripts/setup.sh build firmware
	@scripts/build.sh build $(JOBS)
	@scripts/demo.sh build

flash: ## write the alarm clock to a Nucleo-F401RE, with OpenOCD or st-flash
	@scripts/setup.sh --check build firmware
	@scripts/build.sh build $(JOBS)
	@scripts/flash.sh build/firmware/clock-nucleo-f401re

test: ## install what is missing, and run the tests with ASan and UBSan
	@scripts/setup.sh build firmware package test
	@scripts/build.sh build/test $(JOBS) -DLCDKIT_TESTS=ON -DLCDKIT_SANITIZE=ON -DLCDKIT_WERROR=ON \
		-DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG="-O1 -g1"
	@cd build/test && ctest -j$(JOBS) --output-on-failure

lint: ## run the linters and type checks (after `make test`)
	@scripts/setup.sh lint
	@scripts/lint.sh build/test $(JOBS)

format: ## reformat the C and C++ files
	@git ls-files -co --exclude-standard '*.c' '*.h' '*.cpp' '*.ino' | xargs clang-format -i

bench: ## measure speed and size against their targets
	@scripts/setup.sh build firmware test
	@scripts/build.sh build $(JOBS)
	@python3 -B bench/report.py build

record: ## the same, and keep the figures as the budgets and in the manual
	@scripts/setup.sh build firmware test
	@scripts/build.sh build $(JOBS)
	@python3 -B bench/report.py --record build

pictures: ## make every picture of the manual again
	@scripts/setup.sh build firmware test
	@scripts/build.sh build $(JOBS)
	@for script in scripts/pictures/*.sh; do sh $$script build || exit 1; done

coverage: ## report the branch coverage of src/, and fail below 95 %
	@scripts/setup.sh build coverage
	@scripts/coverage.sh $(JOBS)

mutants: ## break the library on purpose, and fail unless the tests notice
	@scripts/setup.sh build mutants
	@cmake -S . -B build/mutants -GNinja -DLCDKIT_TESTS=ON -DCMAKE_BUILD_TYPE=Debug \
		-DCMAKE_C_FLAGS_DEBUG=-O1 >/dev/null
	@python3 -B scripts/mutants.py --jobs $(JOBS) build/mutants $(AREAS)

fuzz: ## fuzz each parser for FUZZ_SECONDS (600) with libFuzzer
	@scripts/setup.sh build test fuzz
	@tests/fuzz/run.sh $(or $(FUZZ_SECONDS),600) sr vcd csv i2c decode lines script bdf pbm

install: ## install what `make` built, under PREFIX (/usr/local)
	@test -f build/cmake_install.cmake || { echo "Run make first." >&2; exit 1; }
	@cmake --install build $(if $(PREFIX),--prefix "$(PREFIX)")

package: ## make a Debian package in build/
	@scripts/setup.sh build package
	@scripts/build.sh build $(JOBS)
	@cd build && cpack

clean: ## remove all that was built
	rm -rf build

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 10
