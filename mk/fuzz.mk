# Fuzzers: each tests/fuzz/fuzz_NAME.c is linked with libFuzzer, under ASan and UBSan. It starts
# from tests/fuzz/seeds/NAME/ and the words in tests/fuzz/NAME.dict, where those exist.

.PHONY: fuzz run-fuzzers

FUZZ         ?= *
FUZZ_SECONDS ?= 20
FUZZ_CC      ?= clang
FUZZ_NAMES   := $(patsubst tests/fuzz/fuzz_%.c,%,$(sort $(wildcard tests/fuzz/fuzz_$(FUZZ).c)))

fuzz: ## fuzz each parser for FUZZ_SECONDS; FUZZ=name picks one
	@mk/install-packages.sh build fuzz
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' WARNINGS= \
	    CFLAGS='-O1 -g1 -fsanitize=fuzzer-no-link $(SANITIZERS)' run-fuzzers

$(FUZZ_NAMES:%=$(BUILD)/fuzz_%): $(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(LIBRARY)
	@$(LINK) -fsanitize=fuzzer -o $@ $(filter %.o,$^) $(LIBRARY) $(LIBS)

run-fuzzers: $(FUZZ_NAMES:%=run-fuzzer-%)
	$(if $^,,$(error there is no tests/fuzz/fuzz_$(FUZZ).c))

# The corpus grows from run to run in the build folder, and a failing input is saved beside it.
run-fuzzer-%: $(BUILD)/fuzz_%
	@mkdir -p $<.corpus
	@$< -max_total_time=$(FUZZ_SECONDS) -timeout=10 -artifact_prefix=$<- \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $<.corpus $(wildcard tests/fuzz/seeds/$*) > $<.log 2>&1 || { tail -n 60 $<.log; exit 1; }
	@echo "$*: $$(tail -n 1 $<.log)"
