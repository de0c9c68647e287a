<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- Who may depend on whom (docs/architecture.md). What is not allowed here fails the build. -->
<import-control pkg="jolsrd">
  <allow pkg="org.jspecify.annotations"/>
  <allow pkg="java.util" exact-match="true"/>
  <allow class="java.util.Objects.requireNonNull"/>
  <allow pkg="java.util.function"/>
  <allow pkg="java.util.stream"/>
  <allow class="java.time.Duration"/>

  <subpackage name="message">
    <allow class="java.nio.ByteBuffer"/>
    <allow class="java.nio.charset.StandardCharsets"/>
    <allow pkg="java.util.regex"/>
  </subpackage>

  <subpackage name="codec">
    <allow pkg="java.nio" exact-match="true"/>
    <allow pkg="jolsrd.message"/>
  </subpackage>

  <subpackage name="key">
    <allow pkg="java.nio"/>
    <allow pkg="java.security"/>
    <allow pkg="javax.crypto"/>
    <allow pkg="jolsrd.codec"/>
    <allow pkg="jolsrd.message"/>
  </subpackage>

  <subpackage name="core">
    <disallow class="java.util.Random"/>
    <allow class="java.nio.ByteBuffer"/>
    <allow class="java.util.zip.CRC32"/>
    <allow class="java.util.random.RandomGenerator"/>
    <allow pkg="jolsrd.core"/>
    <allow pkg="jolsrd.message"/>
  </subpackage>

  <subpackage name="kernel">
    <allow pkg="java"/>
    <allow pkg="com.sun.jna"/>
    <allow pkg="org.slf4j"/>
    <allow pkg="jolsrd.kernel"/>
  </subpackage>

  <subpackage name="sim">
    <allow class="java.nio.ByteBuffer"/>
    <allow class="java.util.random.RandomGenerator"/>
    <allow pkg="jolsrd.sim"/>
    <allow pkg="jolsrd.codec"/>
    <allow pkg="jolsrd.core"/>
    <allow pkg="jolsrd.message"/>
  </subpackage>

  <subpackage name="benchmark">
    <allow pkg=".*" regex="true"/>
  </subpackage>

  <subpackage name="daemon">
    <!-- Native calls are route-install's. -->
    <disallow pkg="com.sun.jna"/>
    <allow pkg=".*" regex="true"/>
  </subpackage>
</import-control>
