package tragus.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

class ExportTest {
    @Test
    void anyTextBecomesAnAsciiLiteral() {
        assertThat(Export.quoted("a \"b\" \\ 90\u00b01\n??/"))
                .isEqualTo("\"a \\042b\\042 \\134 90\\302\\2601\\012\\077\\077/\"");
    }

    @Test
    void noTwoParametersShareAHostId() {
        // JUCE makes a host's id from the same hash as Java's, less the sign bit.
        assertThat(Parameters.ALL.stream().map(Parameter::id).map(id -> id.hashCode() & Integer.MAX_VALUE))
                .doesNotHaveDuplicates()
                .doesNotContain("bypass".hashCode() & Integer.MAX_VALUE);
    }
}
