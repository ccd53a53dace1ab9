package tragus.cli;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import tragus.acoustics.Octaves;
import tragus.dsp.BadInputException;
import tragus.io.InputFiles;
import tragus.io.OutputFile;

/** Draws panels, two to a row, into a PNG file. */
final class Plot {
    private static final int PANEL_WIDTH = 640;
    private static final int PANEL_HEIGHT = 400;
    private static final int HEADING_HEIGHT = 40;
    private static final int MANY_DOTS = 3000;
    private static final Color GRID = new Color(0xdddddd);

    /** Okabe and Ito's colours, which readers with any kind of colour vision can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0, 0x999999};

    private Plot() {}

    static void write(Path path, String heading, List<Panel> panels) {
        try {
            OutputFile.write(path, ChartUtils.encodeAsPNG(draw(heading, panels)));
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        } catch (LinkageError | InternalError | AWTError e) {
            throw new BadInputException(path + ": plots need fontconfig, FreeType, HarfBuzz and a font", e);
        }
    }

    private static BufferedImage draw(String heading, List<Panel> panels) {
        int rows = (panels.size() + 1) / 2;
        BufferedImage image =
                new BufferedImage(2 * PANEL_WIDTH, HEADING_HEIGHT + rows * PANEL_HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        for (int i = 0; i < panels.size(); i++) {
            int width = i % 2 == 0 && i == panels.size() - 1 ? 2 * PANEL_WIDTH : PANEL_WIDTH;
            int top = HEADING_HEIGHT + i / 2 * PANEL_HEIGHT;
            chart(panels.get(i)).draw(graphics, new Rectangle(i % 2 * PANEL_WIDTH, top, width, PANEL_HEIGHT));
        }
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.BLACK);
        graphics.setFont(font(Font.BOLD, 18));
        graphics.drawString(heading, 16, 28);
        graphics.dispose();
        return image;
    }

    private static JFreeChart chart(Panel panel) {
        DefaultXYDataset data = new DefaultXYDataset();
        panel.series()
                .forEach((name, points) -> data.addSeries(name, new double[][] {
                    points[0],
                    Arrays.stream(points[1])
                            .map(y -> Double.isFinite(y) ? y : Double.NaN)
                            .toArray()
                }));
        NumberAxis up = new NumberAxis(panel.up());
        if (panel.lowest() < panel.highest()) {
            up.setRange(panel.lowest(), panel.highest());
        }
        XYPlot plot = new XYPlot(data, across(panel.across()), up, renderer(panel, data));
        for (ValueAxis axis : List.of(plot.getDomainAxis(), up)) {
            axis.setLabelFont(font(Font.PLAIN, 13));
            axis.setTickLabelFont(font(Font.PLAIN, 12));
        }
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        JFreeChart chart = new JFreeChart(panel.title(), font(Font.PLAIN, 15), plot, data.getSeriesCount() > 1);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 6, 6, 14));
        return chart;
    }

    private static XYLineAndShapeRenderer renderer(Panel panel, DefaultXYDataset data) {
        XYLineAndShapeRenderer renderer =
                new XYLineAndShapeRenderer(panel.across() != Panel.Across.AZIMUTH, panel.across() != Panel.Across.TIME);
        for (int series = 0; series < data.getSeriesCount(); series++) {
            int dots = data.getItemCount(series);
            double radius = dots > MANY_DOTS ? 0.8 : dots > MANY_DOTS / 30 ? 1.8 : 3.5;
            Color colour = new Color(COLOURS[series % COLOURS.length]);
            renderer.setSeriesPaint(
                    series, series < COLOURS.length ? colour : colour.darker().darker());
            renderer.setSeriesShape(series, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
            renderer.setSeriesStroke(series, new BasicStroke(panel.across() == Panel.Across.TIME ? 1 : 2));
        }
        return renderer;
    }

    private static ValueAxis across(Panel.Across across) {
        if (across == Panel.Across.OCTAVE) {
            String[] names = new String[Octaves.COUNT];
            Arrays.setAll(names, octave -> Integer.toString(Octaves.nominalHz(octave)));
            SymbolAxis axis = new SymbolAxis("Octave (Hz)", names);
            axis.setGridBandsVisible(false);
            return axis;
        }
        NumberAxis axis = new NumberAxis(across == Panel.Across.TIME ? "Time (s)" : "Azimuth (degrees, left positive)");
        if (across == Panel.Across.AZIMUTH) {
            axis.setRange(-186, 186);
            axis.setTickUnit(new NumberTickUnit(45));
            axis.setInverted(true);
        }
        return axis;
    }

    private static Font font(int style, int points) {
        return new Font(Font.SANS_SERIF, style, points);
    }
}
