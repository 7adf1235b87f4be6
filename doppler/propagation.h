#pragma once

/* Constants of the path from a beacon to a satellite. */

#define SPEED_OF_LIGHT_M_PER_S 299792458.0

/* The ionosphere shortens the phase path by this, times the electron content in TEC units, over
 * the frequency squared. */
#define IONOSPHERE_M_HZ2_PER_TECU 40.308e16

/* The Doppler shift in the middle of the 406 MHz band. */
#define HZ_PER_M_PER_S (406.05e6 / SPEED_OF_LIGHT_M_PER_S)
