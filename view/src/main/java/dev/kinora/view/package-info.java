/** What the views of all toolkits have in common. */
@NullMarked
package dev.kinora.view;

import org.jspecify.annotations.NullMarked;
