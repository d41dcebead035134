package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.spinwatch.archive.Site;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.synth.Audio;

/** Every view that the navigation leads to can be read: by axe's rules, in both themes, and on a phone. */
class EveryViewTest extends InBrowser {
    private static final String TITLE = "Paper Boats on the Harbour at Night (Radio Edit)";
    private static final Track SONG = Fixtures.track(
            "boats", TITLE, "The Harbour Band", "Tides", "Keel", null, "Cosine Music Publishing", "song", 200);

    private static final String VIOLATIONS = """
            return axe.run(document.querySelector('dialog') ?? document, {resultTypes: ['violations'], %s}).then(
                ({violations}) => violations.map(({id, nodes}) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))
            """;
    private static final String CUT_SHORT = """
            return [document.documentElement, ...document.querySelectorAll('.scroll, td')]
                .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => `too wide: ${box.cloneNode().outerHTML}`)
            """;

    private final Instant began = Instant.now().minusSeconds(1200).truncatedTo(ChronoUnit.SECONDS);
    private Event.Played heard;
    private String axe;

    @Override
    void furnish() throws IOException {
        try (InputStream script = getClass().getResourceAsStream("/axe.min.js")) {
            axe = new String(script.readAllBytes(), UTF_8);
        }
        api.call(201, "PUT", "stations/fm", """
                {'url':'http://radio.example/live/high-quality/stream.mp3','name':'Clean FM','zone':'UTC',
                 'country':'GB','tags':['rock','north']}""");
        api.call(201, "PUT", "stations/am", "{'url':'http://radio.example/am','name':'Talk AM'}");
        byte[] wav = Files.readAllBytes(Site.wav(folder.resolve("spot.wav"), Site.tune(3, 10)));
        api.send(201, "POST", "tracks?filename=spot.wav&title=Spring+Sale&kind=advert&owner=Harbour+Tyres", wav);
        api.call(
                201,
                "PUT",
                "layouts/Society",
                "{'columns':[{'field':'start'},{'field':'title'},{'field':'composer'}]}");
        String order = "Station,Date,ISCI,Rate\nfm," + began.plusSeconds(5) + ",boats,45\nfm," + began.plusSeconds(100)
                + ",spot,45\nam," + began + ",HTYR0412000,45\n";
        api.call(200, "PUT", "campaigns/spring?name=Spring+Sale&tolerance=1min", order);
        site.alerts();
        site.air("fm", began, 0, Audio.toPcm(Site.hiss(30)));
        ItemsPageTest.find(site, 1, "fm", began.plusSeconds(40), 81, 2, "The Harbour Band - " + TITLE);
        heard = played("fm", SONG, began.plusSeconds(5), 20);
        Event.Played rejected = played("am", SONG, began.plusSeconds(300), 200);
        try (Receiver receiver = new Receiver()) {
            receiver.status = 410;
            api.call(
                    201,
                    "POST",
                    "subscriptions",
                    "{'id':'label-hook','target':{'kind':'webhook','url':'" + receiver.url() + "'}}");
            site.send(
                    Event.Health.up("fm", began),
                    heard,
                    rejected,
                    played("fm", SONG, began.plusSeconds(400), 200),
                    played("fm", SONG, began.plusSeconds(1150), -1),
                    new Event.Review(rejected.play().id(), "am", true, null, began),
                    Event.Health.gap("fm", began.plusSeconds(700), began.plusSeconds(760)),
                    Event.Health.down("am", began.plusSeconds(600), "the server answered 503"));
            eventually(() -> !api.get("failures").get("failures").isEmpty());
        }
    }

    @Test
    void everyViewAndItsDialogsPassAxeAndFitTheScreen() throws IOException {
        List<String> faults = new ArrayList<>();
        List<String> views =
                new ArrayList<>(List.of(page, page + "plays/" + heard.play().id(), page + "nowhere"));
        Set<String> kinds = new TreeSet<>(views.stream().map(this::kindOf).toList());
        browser.open(page);
        browser.run(axe);
        for (int next = 0; next < views.size(); next++) {
            String view = views.get(next);
            browser.run("document.querySelector('main').ariaBusy = 'true'; location.hash = '"
                    + view.replaceFirst(".*#", "") + "'; dispatchEvent(new Event('hashchange'))");
            for (Object link : (List<?>) browser.value("[...document.links].map((link) => link.href)")) {
                if (link.toString().startsWith(page) && kinds.add(kindOf(link.toString()))) {
                    views.add(link.toString());
                }
            }
            inspect(kindOf(view).replace('/', '-')).forEach(fault -> faults.add(view + " " + fault));
        }
        assertThat(kinds)
                .contains(
                        "discovered", "unidentified/one", "alerts", "airplay", "reports", "stations/one", "tracks/one");
        assertThat(faults).isEmpty();
        assertThat((Long) browser.value("document.querySelectorAll('.rail nav a').length"))
                .isLessThanOrEqualTo(7);
    }

    @Test
    void whatIsWrongIsSpeltOutOnAPhoneAndThePlayerHasRoom() {
        browser.resize(375);
        browser.open(page + "stations");
        browser.sees("the server answered 503");
        browser.open(page + "stations/am");
        browser.sees("the server answered 503");
        browser.open(page + "alerts");
        browser.finds("/label-hook.*HTTP 410/s.test(document.querySelector('tbody').innerText)");
        browser.open(page + "plays/" + heard.play().id());
        browser.finds("document.querySelector('audio')?.clientWidth > 280");
    }

    /** Such as {@code stations} or {@code stations/one}. */
    private String kindOf(String address) {
        return address.substring(page.length()).replaceFirst("\\?.*", "").replaceFirst("/.+", "/one");
    }

    private List<Object> inspect(String name) throws IOException {
        List<Object> faults = new ArrayList<>();
        browser.theme("dark");
        browser.resize(375);
        faults.addAll((List<?>) browser.run(CUT_SHORT));
        faults.addAll((List<?>)
                browser.run(VIOLATIONS.formatted("runOnly: ['color-contrast', 'scrollable-region-focusable']")));
        browser.picture("phone-" + name);
        browser.theme("light");
        browser.resize(1280);
        faults.addAll((List<?>) browser.run(CUT_SHORT));
        faults.addAll((List<?>) browser.run(VIOLATIONS.formatted("")));
        browser.picture("view-" + name);
        // The main button of a view's heading opens a dialog.
        browser.run("document.querySelector('main > header button.primary')?.click()");
        if (browser.value("!!document.querySelector('main > header button.primary')")
                .equals(true)) {
            browser.finds("!!document.querySelector('dialog')");
            faults.addAll((List<?>) browser.run(VIOLATIONS.formatted("")));
            browser.picture("dialog-" + name);
            browser.run("document.querySelector('dialog').remove()");
        }
        return faults;
    }
}
