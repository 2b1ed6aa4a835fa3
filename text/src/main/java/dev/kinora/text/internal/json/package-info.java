/**
 * The JSON form of a cue. It follows the classes: a member is a public field or a record's
 * component, and one that is unset is left out. So a new field or a new kind of typesetting needs
 * no code here.
 */
@NullMarked
package dev.kinora.text.internal.json;

import org.jspecify.annotations.NullMarked;
