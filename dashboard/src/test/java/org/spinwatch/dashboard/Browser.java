package org.spinwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.spinwatch.broker.Launched;

/** Headless Chromium, driven by what a user sees. Each step waits until it can be done. */
public final class Browser implements AutoCloseable {
    private static final Duration PATIENCE =
            Duration.ofSeconds(Long.getLong("browser.patience", Launched.PATIENCE.toSeconds()));
    private static final Duration KEYSTROKE = Duration.ofMillis(70);
    private static final Duration PRESS = Duration.ofMillis(120);

    private final ChromeDriver driver;

    /** Skips the calling test if there is no browser, or fails it if {@code browser.required} is set. */
    public static void assumeInstalled() {
        String missing = "The browser tests are SKIPPED: chromium and chromedriver are not both on the PATH.";
        boolean installed = binary().isPresent() && onPath("chromedriver").isPresent();
        assertThat(installed || !Boolean.getBoolean("browser.required"))
                .as(missing)
                .isTrue();
        if (!installed) {
            System.err.println(missing);
        }
        assumeTrue(installed, missing);
    }

    public Browser(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(binary().orElseThrow())
                // The sandbox does not start as root, and the page under test is our own.
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--window-size=1360,900",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .withTimeout(Launched.PATIENCE)
                        .build(),
                options);
    }

    private static Optional<File> binary() {
        return onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
    }

    private static Optional<File> onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    /** Loads the address afresh, as a link from elsewhere would. */
    public void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    public String url() {
        return driver.getCurrentUrl();
    }

    /** Clicks the first link or button with this text, in the topmost dialog if one is open. */
    public void click(String text) {
        retry(() -> find(pressable(text)).click());
    }

    /** Presses a link or button as a person does: without waiting for the page, and for a moment. */
    public void press(String text) {
        retry(() -> new Actions(driver)
                .moveToElement(driver.findElement(By.xpath(pressable(text))))
                .perform());
        new Actions(driver).clickAndHold().pause(PRESS).release().perform();
    }

    private static String pressable(String text) {
        return ".//*[self::a or self::button or self::summary][normalize-space()='" + text + "']";
    }

    /** Replaces the text of the input with this label. */
    public void type(String label, String keys) {
        retry(() -> {
            WebElement input = input(label);
            input.clear();
            input.sendKeys(keys);
        });
    }

    /** Puts the caret in the input with this label. */
    public void focus(String label) {
        retry(() -> driver.executeScript("arguments[0].focus()", input(label)));
    }

    /** Types wherever the caret is, at a person's pace, whatever the page does meanwhile. */
    public void keys(String keys) {
        Actions typing = new Actions(driver);
        keys.codePoints()
                .forEach(key -> typing.sendKeys(Character.toString(key)).pause(KEYSTROKE));
        typing.perform();
    }

    /** Picks an option of the menu with this label, or the radio button or checkbox with this text if it is null. */
    public void choose(String label, String option) {
        String xpath = label == null
                ? ".//label[input and (normalize-space()='" + option + "' or .//span='" + option + "')]"
                : ".//label[span='" + label + "']/select/option[.='" + option + "']";
        retry(() -> find(xpath).click());
    }

    private WebElement input(String label) {
        return find("(.//label[span='" + label + "']//input | .//input[@aria-label='" + label + "'])[1]");
    }

    /** The value of a JavaScript expression, once the view has been drawn. */
    public Object value(String expression) {
        finds("!!document.querySelector('main:not([aria-busy=true]) h1')");
        return driver.executeScript("return " + expression);
    }

    /** Makes every answer of the server this late. */
    public void delay(Duration latency) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of(
                        "offline",
                        false,
                        "latency",
                        latency.toMillis(),
                        "downloadThroughput",
                        -1,
                        "uploadThroughput",
                        -1));
    }

    /** Takes {@code light} or {@code dark}. */
    public void theme(String name) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", name))));
    }

    /** Saves a picture in the folder that {@code -Dbrowser.pictures} names, if it names one. */
    public void picture(String name) throws IOException {
        String folder = System.getProperty("browser.pictures");
        if (folder != null) {
            Files.write(
                    Files.createDirectories(Path.of(folder)).resolve(name + ".png"),
                    driver.getScreenshotAs(OutputType.BYTES));
        }
    }

    /** Runs a script that gives a promise, and waits for its value. */
    public Object run(String script) {
        driver.manage().timeouts().scriptTimeout(Launched.PATIENCE);
        return driver.executeScript(script);
    }

    public void sees(String... texts) {
        retry(() -> assertThat(text()).contains(texts));
    }

    public void seesNo(String text) {
        retry(() -> assertThat(text()).doesNotContain(text));
    }

    public String text() {
        return driver.findElement(By.tagName("body")).getText();
    }

    /** Waits until a JavaScript expression is true. */
    public void finds(String expression) {
        retry(() -> assertThat(driver.executeScript("return " + expression))
                .as("%s at %s", expression, url())
                .isEqualTo(true));
    }

    public void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** What the console has complained of since the last call, less requests that the server refused. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches("\\S*/api/v1/.*status of 4.*"))
                .toList();
    }

    private WebElement find(String xpath) {
        List<WebElement> scopes = driver.findElements(By.cssSelector("body:not(:has(main[aria-busy='true'])), dialog"));
        assertThat(scopes).as("a page that has loaded").isNotEmpty();
        return scopes.get(scopes.size() - 1).findElement(By.xpath(xpath));
    }

    private static void retry(ThrowingRunnable step) {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(step);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
