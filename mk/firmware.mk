# The reference beacon: the image for an STM32F405, and the same logic as a program for this host.

.PHONY: firmware firmware-test beacon-host

BEACON_LOGIC := $(wildcard firmware/*.c)
BEACON_HOST  := $(BUILD)/beacon-host
HOST_PORT    := $(call objects_of,$(BEACON_LOGIC) firmware/host/board.c firmware/host/gnss.c)
UNIT_EXTRA   += $(HOST_PORT)

beacon-host: $(BEACON_HOST) ## build build/beacon-host, the firmware on a simulated board
test-programs: $(BEACON_HOST)

$(BEACON_HOST): $(BUILD)/obj/firmware/host/main.o $(HOST_PORT) $(LIBRARY)
	@echo "LINK $@"
	@$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/fuzz_nmea: $(call objects_of,firmware/nmea.c firmware/coding.c)

IMAGE_DIR     := $(BUILD)/firmware
IMAGE         := $(IMAGE_DIR)/beacon.elf
IMAGE_SCRIPT  := firmware/stm32f405/image.ld
IMAGE_SOURCES := $(BEACON_LOGIC) $(wildcard firmware/stm32f405/*.c protocols/first/layouts/*.c) \
                 $(addprefix protocols/,baudot.c bch.c bits.c first/encoder.c \
                                        first/first_generation.c layout.c position.c \
                                        second/layouts.c second/schedule.c \
                                        second/second_generation.c)
IMAGE_OBJECTS := $(IMAGE_SOURCES:%.c=$(IMAGE_DIR)/obj/%.o)

# firmware/settings.h has the defaults.
test_protocol_standard := TEST_PROTOCOL_STANDARD
test_protocol_national := TEST_PROTOCOL_NATIONAL
test_protocol_user     := TEST_PROTOCOL_USER
test_protocol_second   := TEST_PROTOCOL_SECOND
test_protocol_second-elt-dt := TEST_PROTOCOL_SECOND_ELT_DT
IMAGE_SETTINGS = $(foreach name,BEACON_COUNTRY BEACON_SERIAL CRYSTAL_MHZ GNSS_BAUD, \
                   $(if $($(name)),-D$(name)=$($(name)))) \
                 $(if $(BEACON_PROTOCOL),-DBEACON_PROTOCOL=$(or $(test_protocol_$(BEACON_PROTOCOL)), \
                   $(error BEACON_PROTOCOL must be a test protocol: standard, national, user, \
                     second or second-elt-dt)))

CROSS  ?= arm-none-eabi-
ARM_CC := $(CROSS)gcc -mcpu=cortex-m4 -mthumb -mfloat-abi=soft --specs=nano.specs -Os -g

firmware: ## build the beacon's ARM image, build/firmware/beacon.elf and .bin
	@mk/install-packages.sh firmware
	@$(MAKE) $(PARALLEL) $(IMAGE) $(IMAGE:.elf=.bin)
	@$(CROSS)size $(IMAGE)

firmware-test: ## run the ARM image in QEMU, and its signal through the bench and the daemon
	@mk/install-packages.sh build test firmware emulator
	@$(MAKE) $(PARALLEL) $(PROGRAM) $(BEACON_HOST) $(IMAGE)
	@$(MAKE) $(PARALLEL) IMAGE_DIR=$(BUILD)/firmware-second BEACON_PROTOCOL=second \
	    $(BUILD)/firmware-second/beacon.elf
	LUT406=$(abspath $(PROGRAM)) PYTHONPATH=tests/e2e \
	    $(PYTHON) -B -m pytest -q -rsfE -p no:cacheprovider tests/firmware

$(IMAGE_DIR)/settings: FORCE
	@$(call write_if_changed,echo '$(strip $(IMAGE_SETTINGS))')

$(IMAGE_DIR)/obj/%.o: %.c $(IMAGE_DIR)/settings
	@mkdir -p $(@D)
	@echo "ARM $<"
	@$(ARM_CC) -std=c11 -DLUT406_VERSION='"$(VERSION)"' -I. $(IMAGE_SETTINGS) $(WARNINGS) -Werror \
	    -ffunction-sections -fdata-sections -MMD -MP -c -o $@ $<

$(IMAGE): $(IMAGE_OBJECTS) $(IMAGE_SCRIPT)
	@echo "LINK $@"
	@$(ARM_CC) -nostartfiles -T $(IMAGE_SCRIPT) -Wl,--gc-sections -o $@ $(IMAGE_OBJECTS)

$(IMAGE:.elf=.bin): $(IMAGE)
	@$(CROSS)objcopy -O binary $< $@

-include $(IMAGE_OBJECTS:.o=.d)
