package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.fourfold.result.Result;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens reports in headless Chromium, in frames of 400 and 1,200 pixels within one page that measures them. The pages
 * come from the test's own server, which therefore sees anything that they fetch.
 */
class BrowserTest {
    private static final Map<String, String> PAGES = new LinkedHashMap<>();
    private static final List<String> REQUESTS = new CopyOnWriteArrayList<>();
    private static JsonNode measured;

    @BeforeAll
    static void openReports(@TempDir Path folder) throws IOException, InterruptedException {
        Optional<Path> browser = findBrowser();
        if (browser.isEmpty()) {
            assertThat(System.getenv("CI")).as("CI must install Chromium").isNotEqualTo("true");
            return;
        }
        addReport("/short", Samples.everything("smoker", 2));
        addReport("/long", Samples.everything(Samples.LONG, 5));
        addReport("/unbroken", Samples.everything("W".repeat(150), 2));
        addReport("/hostile", Samples.everything(Samples.HOSTILE, 3));
        PAGES.put("/", harness());
        HttpServer server = serve();
        try {
            String dom = dumpDom(
                    browser.get(), "http://127.0.0.1:" + server.getAddress().getPort() + "/", folder);
            String json = HtmlReportTest.all("<output>(.*?)</output>", dom).get(0);
            measured = new ObjectMapper().readTree(json);
        } finally {
            server.stop(0);
        }
    }

    @BeforeEach
    void needsABrowser() {
        assumeTrue(measured != null, "Chromium is not on the PATH");
    }

    /** The page's own policy would hide a fault in its escaping, so it is taken out. */
    private static void addReport(String path, Result result) {
        PAGES.put(path, HtmlReport.withDefaults().render(result).replaceFirst("<meta http-equiv[^>]*>", ""));
    }

    private static Optional<Path> findBrowser() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static String harness() throws IOException {
        String frames = PAGES.keySet().stream()
                .flatMap(path -> Stream.of(400, 1200).map(w -> "<iframe src='" + path + "' width=" + w + "></iframe>"))
                .collect(Collectors.joining());
        try (InputStream script = BrowserTest.class.getResourceAsStream("measure.js")) {
            return "<!DOCTYPE html><link rel=icon href='data:,'><output></output>" + frames + "<script>"
                    + new String(script.readAllBytes(), StandardCharsets.UTF_8) + "</script>";
        }
    }

    private static HttpServer serve() throws IOException {
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            REQUESTS.add(path);
            byte[] body = PAGES.getOrDefault(path, "none").getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        return server;
    }

    private static String dumpDom(Path browser, String address, Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createDirectory(folder.resolve("profile"))));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox.
            command.add("--no-sandbox");
        }
        command.addAll(List.of("--dump-dom", address));
        Path dom = folder.resolve("dom");
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        if (!process.waitFor(3, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        return Files.readString(dom);
    }

    @Test
    void everyPlotHasSizeAndATextAlternative() {
        assertThat(measured.get("plots").intValue()).isEqualTo(8 * 18);
        assertThat(measured.get("faultyPlots")).isEmpty();
    }

    @Test
    void nothingOverflows() {
        assertThat(measured.get("overflowing")).isEmpty();
    }

    @Test
    void letteringStaysInsideItsPlotAndClearOfOtherLettering() {
        assertThat(measured.get("clashing")).isEmpty();
    }

    @Test
    void nothingIsFetched() {
        assertThat(REQUESTS).hasSameElementsAs(PAGES.keySet());
        assertThat(measured.get("fetched")).isEmpty();
    }

    @Test
    void aHostileLabelRunsNothing() {
        assertThat(measured.get("ran").booleanValue()).isFalse();
        assertThat(measured.get("foreign")).isEmpty();
    }
}
