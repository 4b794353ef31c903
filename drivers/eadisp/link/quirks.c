// SPDX-License-Identifier: GPL-2.0
/* The ways in which a module has been seen to differ from its datasheet */

#include <linux/device.h>

#include "quirks.h"

static_assert(EADISP_QUIRKS <= 32);

const char *eadisp_quirk_words(enum eadisp_quirk quirk)
{
	static const char *const words[EADISP_QUIRKS] = {
		[EADISP_QUIRK_SLOW]		= "it answers slowly",
		[EADISP_QUIRK_SLOW_ECHO]	= "it echoes slowly after drawing",
		[EADISP_QUIRK_SLOW_CONVERSION]	= "its first analog conversion is slow",
		[EADISP_QUIRK_ONE_READ]		= "each answer must be read in one transaction",
		[EADISP_QUIRK_SMALL_PACKETS]	= "it takes only smaller packets",
		[EADISP_QUIRK_LONG_PACKETS]	= "it sends longer packets",
		[EADISP_QUIRK_LONG_ANSWERS]	= "its answer to DC2 P or DC2 I is longer",
		[EADISP_QUIRK_ANSWERS_IN_DC1]	= "its answers to requests begin with DC1",
		[EADISP_QUIRK_REPLIES_IN_DC2]	= "its answer to DC2 S begins with DC2",
		[EADISP_QUIRK_BARE_POLL]	= "an empty DC2 S gets only an ACK",
		[EADISP_QUIRK_NAK_POLL]		= "an empty DC2 S gets a NAK",
		[EADISP_QUIRK_TIMEOUT]		= "DC2 P tells another timeout than was set",
		[EADISP_QUIRK_NO_SET]		= "DC2 D has no effect: restarts go unnoticed",
		[EADISP_QUIRK_NO_SETTINGS]	= "DC2 P has no answer: restarts go unnoticed",
		[EADISP_QUIRK_NO_BUFFERS]	= "DC2 I does not tell what waits",
		[EADISP_QUIRK_NO_REPEAT]	= "DC2 R repeats nothing: bad replies are lost",
		[EADISP_QUIRK_NO_BREAK]		= "it does not take DC2 C",
		[EADISP_QUIRK_LOOP]		= "it ran no command until its macro was stopped",
		[EADISP_QUIRK_NO_ECHO]		= "ESC S B echoes nothing",
		[EADISP_QUIRK_NO_VERSION]	= "it does not tell its version",
		[EADISP_QUIRK_NO_INFO]		= "it does not tell its size",
		[EADISP_QUIRK_NO_PROOF]		= "no hardcopy proves its drawing steps",
		[EADISP_QUIRK_NO_CODING]	= "its run-length hardcopy cannot be read",
		[EADISP_QUIRK_ODD_VERSION]	= "its version is longer",
		[EADISP_QUIRK_ODD_INFO]		= "its reply ESC I has another form",
		[EADISP_QUIRK_ODD_TOUCH]	= "its touch report has another length",
		[EADISP_QUIRK_ODD_PORT]		= "its port reply has another length",
		[EADISP_QUIRK_ODD_ANALOG]	= "its analog reply has another length",
	};

	return words[quirk];
}

void eadisp_quirk_learn(struct eadisp_quirks *quirks, enum eadisp_quirk quirk)
{
	struct device *dev;

	set_bit(quirk, &quirks->learnt);
	dev = READ_ONCE(quirks->dev);
	if (dev && !test_and_set_bit(quirk, &quirks->logged))
		dev_notice(dev, "differs from its datasheet: %s\n", eadisp_quirk_words(quirk));
}

/* The probe is over: log what it has learnt, and from now on each quirk as it shows. */
void eadisp_quirks_announce(struct eadisp_quirks *quirks, struct device *dev)
{
	unsigned int quirk;

	WRITE_ONCE(quirks->dev, dev);
	for_each_set_bit(quirk, &quirks->learnt, EADISP_QUIRKS)
		eadisp_quirk_learn(quirks, quirk);
}
