package dev.kinora.streaming.internal.hls;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.text.TextEncoding;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What an interstitial plays.
 *
 * @param skipOffsetUs when it may be skipped, or {@link Times#UNSET} if the list does not say
 */
record AssetList(List<Asset> assets, long skipOffsetUs) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int AD_BYTES = 2048;

  /** One ad. Its duration may be {@link Times#UNSET}. */
  record Asset(URI uri, long durationUs) {}

  /** Reads the JSON that {@code X-ASSET-LIST} names. */
  static AssetList parse(Fetcher.Document document, ManifestBudget budget) throws IOException {
    budget.checkCount(
        document.bytes.length, ManifestBudget.MAX_VALUE_CHARS, "bytes in an asset list");
    List<Asset> assets = null;
    long skipOffsetUs = Times.UNSET;
    try (JsonParser json = JSON.createParser(TextEncoding.decode(document.bytes))) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        JsonToken value = json.nextToken();
        if (name.equals("ASSETS") && value == JsonToken.START_ARRAY) {
          assets = new ArrayList<>();
          while (json.nextToken() != JsonToken.END_ARRAY) {
            Attributes asset = members(json, document.uri);
            budget.hold(AD_BYTES);
            assets.add(new Asset(budget.hold(asset.uri("URI")), asset.timeUs("DURATION")));
          }
        } else if (name.equals("SKIP-CONTROL")) {
          skipOffsetUs = members(json, document.uri).timeUs("OFFSET");
        } else {
          json.skipChildren();
        }
      }
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new Place(document.uri, line).malformed("not valid JSON");
    }
    if (assets == null) {
      throw new Place(document.uri, 1).malformed("ASSETS is missing");
    }
    return new AssetList(assets, skipOffsetUs);
  }

  /** Reads the plain members of the current value, which has none unless it is an object. */
  private static Attributes members(JsonParser json, URI uri) throws IOException {
    Place place = new Place(uri, json.currentLocation().getLineNr());
    Map<String, String> members = new HashMap<>();
    if (!json.isExpectedStartObjectToken()) {
      json.skipChildren();
      return Attributes.of(place, members);
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (value.isNumeric() || value == JsonToken.VALUE_STRING) {
        members.put(name, json.getText());
      }
      json.skipChildren();
    }
    return Attributes.of(place, members);
  }
}
