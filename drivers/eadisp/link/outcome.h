/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_OUTCOME_H
#define EADISP_LINK_OUTCOME_H

/* What has become of something that the module was to do */
enum eadisp_outcome {
	EADISP_RAN,
	EADISP_NOT_RUN,		/* and it never will */
	EADISP_UNKNOWN,		/* nobody can tell */
	EADISP_RESTARTED,	/* the module has forgotten everything */
	EADISP_GONE,		/* the module does not answer */
	EADISP_PENDING,		/* none of these yet: look again later */
};

/* Whether nothing more can be sent until the link has recovered */
static inline bool eadisp_is_fatal(enum eadisp_outcome outcome)
{
	return outcome == EADISP_RESTARTED || outcome == EADISP_GONE;
}

#endif
