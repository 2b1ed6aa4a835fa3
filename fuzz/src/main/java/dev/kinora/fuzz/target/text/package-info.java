/** What the targets for subtitles share. */
@NullMarked
package dev.kinora.fuzz.target.text;

import org.jspecify.annotations.NullMarked;
