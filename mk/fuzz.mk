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

$(FUZZ_NAMES:%=$(BUILD)/fuzz_%): $(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o \
    $(BUILD)/obj/tests/fuzz/mutator.o $(LIBRARY)
	@$(LINK) -fsanitize=fuzzer $(FUZZ_LINK_$*) -o $@ $(filter %.o,$^) $(LIBRARY) $(LIBS)

$(BUILD)/fuzz_api: $(BUILD)/obj/tests/fuzz/served.o
FUZZ_LINK_config := -Wl,--wrap=getaddrinfo,--wrap=file_read

# Weighing inputs by their entropy takes a tenth of the time, and a mutator of our own would
# otherwise lift the bound that keeps the first inputs short.
FUZZ_FLAGS := -timeout=10 -entropic=0 -len_control=100

# The server's threads free their memory after a run has ended, so leaks are looked for at the exit.
FUZZ_FLAGS_api     := -detect_leaks=0
FUZZ_FLAGS_options := -close_fd_mask=3

run-fuzzers: $(FUZZ_NAMES:%=run-fuzzer-%)
	$(if $^,,$(error there is no tests/fuzz/fuzz_$(FUZZ).c))

# The corpus grows from run to run in the build folder, and a failing input is saved beside it.
run-fuzzer-%: $(BUILD)/fuzz_%
	@mkdir -p $<.corpus
	@$< -max_total_time=$(FUZZ_SECONDS) $(FUZZ_FLAGS) $(FUZZ_FLAGS_$*) -artifact_prefix=$<- \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $<.corpus $(wildcard tests/fuzz/seeds/$*) > $<.log 2>&1 || { tail -n 60 $<.log; exit 1; }
	@echo "$*: $$(grep '^Done' $<.log)"
