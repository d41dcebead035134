/**
 * The Philips robust hash (Haitsma and Kalker, 2002) and the published schemes that build on its band energies. Each
 * class names its paper, and says what was chosen where the paper is silent or contradicts itself.
 */
@NullMarked
package org.spinwatch.fingerprint.philips;

import org.jspecify.annotations.NullMarked;
