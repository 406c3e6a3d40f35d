package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.smradio.hw.standins.Prerequisites;

/** The system's Chromium, without a window, on a laptop's screen. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    /** Downloads go to the folder. Skips the test where there is no browser. */
    Browser(Path folder) {
        File chromium = Prerequisites.program("chromium", "chromium").toFile();
        File chromedriver =
                Prerequisites.program("chromedriver", "chromium-driver").toFile();
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments("--headless", "--window-size=1366,768", "--disable-gpu", "--disable-dev-shm-usage")
                .addArguments("--disable-quic", "--disable-background-networking", "--disable-component-update")
                .addArguments("--disable-sync", "--no-first-run", "--no-proxy-server")
                .setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, Level.WARNING.getName()));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .withTimeout(Duration.ofMinutes(2))
                        .build(),
                options);
    }

    /** Always as a new page, also where only the fragment differs. */
    void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    String address() {
        return driver.getCurrentUrl();
    }

    /** Of all that match, one on each line. */
    String text(String selector) {
        return read(selector, "element.innerText");
    }

    /** A JavaScript expression of each {@code element} that matches, one on each line. */
    String read(String selector, String expression) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(element => %s).join('\\n')"
                        .formatted(expression),
                selector);
    }

    /** Returns the text that has met the condition. */
    String awaitText(String selector, Predicate<String> condition) throws Exception {
        String[] last = {""};
        try {
            LiveLink.await(() -> condition.test(last[0] = text(selector)));
        } catch (AssertionError late) {
            throw new AssertionError(
                    "%s still shows \"%s\". Console: %s".formatted(selector, last[0], complaints()), late);
        }
        return last[0];
    }

    void awaitText(String selector, String part) throws Exception {
        awaitText(selector, text -> text.contains(part));
    }

    void click(String selector) throws Exception {
        act(selector, WebElement::click);
    }

    void type(String selector, CharSequence... keys) throws Exception {
        act(selector, element -> element.sendKeys(keys));
    }

    /** In CSS pixels; 0 gives the window's own size. */
    void setWidth(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 0, "deviceScaleFactor", 1, "mobile", false));
    }

    void setOffline(boolean offline) {
        ChromiumNetworkConditions network = new ChromiumNetworkConditions();
        network.setOffline(offline);
        driver.setNetworkConditions(network);
    }

    /** The console's warnings and errors since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    void assertNoComplaints() {
        assertThat(complaints()).isEmpty();
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** As soon as the element is there, and enabled. */
    private void act(String selector, Consumer<WebElement> action) throws Exception {
        LiveLink.await(() -> {
            try {
                action.accept(driver.findElement(By.cssSelector(selector + ":not(:disabled)")));
                return true;
            } catch (NoSuchElementException | StaleElementReferenceException | ElementNotInteractableException notYet) {
                return false;
            }
        });
    }
}
