/** Users' text: bytes to characters, names as they are compared, and JSON. */
@NullMarked
package org.spinwatch.core.text;

import org.jspecify.annotations.NullMarked;
