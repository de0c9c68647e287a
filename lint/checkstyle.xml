<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job; these rules are about what the code says. -->
<module name="Checker">
  <module name="LineLength">
    <property name="max" value="120"/>
  </module>
  <module name="SuppressWarningsFilter"/>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="InnerAssignment"/>
    <module name="ModifierOrder"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="OneTopLevelClass"/>
    <module name="RedundantModifier"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="UpperEll"/>
    <module name="ConstantName"/>
    <module name="LocalVariableName"/>
    <module name="MemberName"/>
    <module name="MethodName"/>
    <module name="SuppressWarningsHolder"/>
    <module name="PackageName"/>
    <module name="ParameterName"/>
    <module name="TypeName"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="NestedIfDepth">
      <property name="max" value="2"/>
    </module>

    <module name="MissingJavadocType">
      <property name="id" value="source"/>
    </module>
    <module name="ImportControl">
      <property name="file" value="${lint}/imports.xml"/>
      <property name="path" value="/src/main/java/"/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="source"/>
      <property name="format" value="currentTimeMillis|Instant\.now|DateTime\.now"/>
      <property name="message" value="The wall clock jumps; nothing may depend on it."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="core"/>
      <property name="format" value="\b(System\.|Thread\b|Runtime\.|Math\.random|synchronized\b)|(?&lt;!import )\bstatic (?!final\b)[^(={]*[=;]"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="The core has no clock, threads, own randomness or mutable statics."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="core"/>
      <property name="format" value="\.dividedBy\("/>
      <property name="message" value="Dividing a Duration is slow; use Spans.divide."/>
    </module>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="source"/>
    <property name="files" value="/src/test/java/"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="core"/>
    <property name="files" value="^(?!.*/protocol-core/src/main/)"/>
  </module>
</module>
