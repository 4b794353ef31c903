/* SPDX-License-Identifier: GPL-2.0 */
/* The names of the models, for the buses' id tables and for eadispctl */
#ifndef EADISP_MODELS_H
#define EADISP_MODELS_H

/* These speak the small protocol, on a serial line, SPI or I2C. */
#define EADISP_FRAMED_MODELS(row) \
	row("plugl128-6") row("plugs102-6") \
	row("ediptft32-a") row("ediptft43-a") row("ediptft70-a") \
	row("edip128-6") row("edip128w-6") row("edip240-7") row("edip240j-7")

/* An eDIPTFT of any other size. A device tree names a sibling instead. */
#define EADISP_ANY_EDIPTFT	"ediptft"

/* These have only a serial line. */
#define EADISP_UNFRAMED_MODELS(row) \
	row("kit129-6") row("kit129j-6") \
	row("ge120-5nv24") row("ge128-6n3v24") row("ge128-7kv24") row("ge240-6k2v24")

#endif
